! Each of these works as it seems to, but the standard forbids it.
! std: f2018
module formal
  type :: object
  contains
    procedure, nopass :: plain
  end type
  type, bind(c) :: empty
    integer :: none(0) ! error: E0218
  end type
  abstract interface
    subroutine labelled() bind(c, name='label') ! error: E0218
    end subroutine
    subroutine any_size(x)
      real :: x(*)
    end subroutine
    subroutine three_letters(text)
      character(3) :: text
    end subroutine
  end interface
contains
  subroutine caller(later)
    real, asynchronous :: later(:)
    procedure(), pointer :: implicit
    procedure(labelled), pointer :: for_c
    procedure(any_size), pointer :: sized
    procedure(three_letters), pointer :: lettered
    call await(later) ! error: E0218
    call typeless(object()) ! error: E0218
    call measure(null()) ! error: E0218
    implicit => optional_text ! error: E0703
    for_c => plain ! error: E0703
    sized => three ! error: E0703
    lettered => any_text ! error: E0703
  end subroutine
  subroutine plain()
  end subroutine
  subroutine three(x)
    real :: x(3)
  end subroutine
  subroutine await(x)
    real, asynchronous :: x(*)
  end subroutine
  subroutine typeless(x)
    type(*) :: x
  end subroutine
  subroutine measure(text)
    character(*), pointer, intent(in) :: text
  end subroutine
  subroutine any_text(text)
    character(*) :: text
  end subroutine
  subroutine optional_text(text)
    character(*), optional :: text
  end subroutine
  subroutine from_c(p, callback) bind(c)
    real, pointer, contiguous :: p(:) ! error: E0214
    procedure(plain) :: callback ! error: E0214
  end subroutine
end module
