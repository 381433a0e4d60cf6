! What later standards allow of declarations, calls and statements is refused under Fortran 95.
! std: f95
module shapes
  type, private :: secret
    integer :: i
  end type
  type counter
    integer :: i = 0
  end type
  type(secret) :: exposed ! error: E0218
  type(counter) :: unsaved ! error: E0218
  type(counter), save :: saved
  interface counter ! error: E0218
    module procedure make
  end interface
contains
  type(counter) function make(x)
    make%i = x
  end function
  elemental recursive function again(x) ! error: E0218
    real, intent(in) :: x
    again = x
  end function
  elemental function scratch(n)
    integer, intent(in) :: n
    real :: work(n) ! error: E0502
    scratch = n
  end function
end module

program later
  real, external :: f
  pointer :: f ! error: E0218
  real, allocatable :: a(:)
  namelist /group/ a ! error: E0218
  integer(8) :: status
  call apply(letters) ! error: E0218
  call letters('ab') ! error: E0218
  call maybe(null()) ! error: E0218
  place() = 1 ! error: E0218
  read (*, *, iostat=status) x ! error: E0218
  open (1, access='stream') ! error: E0218
  stop i ! error: E0218
contains
  subroutine letters(each)
    character :: each(2)
  end subroutine
  subroutine maybe(x)
    real, optional :: x
  end subroutine
  function place()
    real, pointer :: place
    allocate (place)
  end function
end program
