! Each fault in a type-bound procedure part is reported once, at the binding.
module bindings
  implicit none
  type, abstract :: figure
    integer :: id
  contains
    procedure(measure), deferred :: area
    procedure, non_overridable :: show
    procedure :: grow
  end type
  abstract interface
    real function measure(self)
      import
      class(figure), intent(in) :: self
    end function
  end interface

  type, extends(figure) :: unfinished ! error: E0221
  end type

  type, abstract, extends(figure) :: square
  contains
    procedure :: show => show_square ! error: E0221
    procedure :: grow => grow_square ! error: E0221
    procedure :: id => show_square ! error: E0202
    procedure :: missing ! error: E0201
    procedure, pass(nobody) :: other => show_square ! error: E0221
    procedure :: foreign => show ! error: E0221
    generic :: any => absent ! error: E0221
  end type

  type :: file
  contains
    procedure :: by_type => close_file ! error: E0221
    procedure :: first => use_file
    procedure :: second => use_file
    generic :: either => first, second ! error: E0211
  end type

  type :: stream
  contains
    final :: close_file ! error: E0221
  end type
contains
  subroutine show(self)
    class(figure) :: self
  end subroutine
  subroutine show_square(self)
    class(square) :: self
  end subroutine
  subroutine grow(self, factor)
    class(figure) :: self
    real :: factor
  end subroutine
  subroutine grow_square(self, factor)
    class(square) :: self
    integer :: factor
  end subroutine
  subroutine close_file(self)
    type(file) :: self
  end subroutine
  subroutine use_file(self)
    class(file) :: self
  end subroutine
end module
