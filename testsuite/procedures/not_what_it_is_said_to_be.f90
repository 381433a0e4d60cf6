! A passed external must suit the dummy, MODULE PROCEDURE lists only those, and USE cannot bring in a unit's own name.
! std: f2018
module tools
  interface
    subroutine outside()
    end subroutine
  end interface
  interface any_of
    module procedure outside ! error: E0210
  end interface
contains
  subroutine apply(f)
    real, external :: f
  end subroutine
end module

subroutine apply() ! error: E0202
  use tools
end subroutine

subroutine action()
  implicit real(k) (z) ! error: E0501
end subroutine

use tools
external action
call apply(action) ! error: E0310
end
