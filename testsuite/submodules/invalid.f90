! The rules for submodules and separate module procedures.
module m
  implicit none
  interface
    module subroutine renamed(a)
      integer, intent(in) :: a
    end subroutine
    module subroutine retyped(a)
      integer, intent(in) :: a
    end subroutine
    module subroutine other_intent(a)
      integer, intent(in) :: a
    end subroutine
    pure module subroutine quiet()
    end subroutine
    module subroutine labelled() bind(c, name='one')
    end subroutine
    module subroutine twice()
    end subroutine
    module subroutine redeclared(a)
      integer, intent(in) :: a
    end subroutine
    module subroutine entered()
    end subroutine
    subroutine ordinary()
    end subroutine
  end interface
  abstract interface
    module subroutine model() ! warning: W0351
    end subroutine
  end interface
end module

submodule (m) s
  integer, private :: hidden ! error: E0203
  integer, protected :: guarded ! error: E0203
contains
  module subroutine renamed(b) ! error: E0219
    integer, intent(in) :: b
  end subroutine
  module subroutine retyped(a) ! error: E0219
    real, intent(in) :: a
  end subroutine
  module subroutine other_intent(a) ! error: E0219
    integer :: a
  end subroutine
  module subroutine quiet() ! error: E0219
  end subroutine
  module subroutine labelled() bind(c, name='two') ! error: E0219
  end subroutine
  module procedure twice
  end procedure
  module subroutine twice() ! error: E0202
  end subroutine
  module procedure redeclared
    integer :: a ! error: E0202
    a = 1 ! error: E0702
  end procedure
  module subroutine entered()
    entry side_door() ! error: E0219
  end subroutine
  module procedure ordinary ! error: E0219
  end procedure
  module subroutine unknown() ! warning: W0351
  end subroutine
end submodule

submodule (m) s ! error: E0202
end submodule

module plain
end module
submodule (plain) childless ! error: E0010
end submodule

module stranger
  use m
contains
  module procedure twice ! error: E0219
  end procedure
end module

module subroutine alone() ! error: E0219
end subroutine
