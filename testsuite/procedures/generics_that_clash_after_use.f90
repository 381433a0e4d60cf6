! Two modules may extend one generic in the same way, but then no reference can choose.
module one
  interface show
    module procedure first
  end interface
contains
  subroutine first(i)
  end subroutine
end module

module two
  interface show
    module procedure second
  end interface
contains
  subroutine second(j)
  end subroutine
end module

use one
use two
call show(1) ! error: E0211
end
