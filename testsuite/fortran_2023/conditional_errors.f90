! What a conditional expression or argument may not be.
subroutine conditional_errors(c, n, x, a, open_ended, any_rank)
  implicit none
  type pair
    integer :: first, second = 0
  end type
  logical :: c
  integer :: n, a(3), open_ended(*), any_rank(..)
  real :: x
  integer, target :: aim
  integer, pointer :: p
  integer, allocatable :: list(:)
  type(pair) :: both
  integer, parameter :: chosen = (.true. ? 1 : n) ! error: E0501
  integer, parameter :: faulty = (.true. ? 1/0 : 1) ! error: E0602
  external :: elsewhere

  x = (c ? x : 0) ! error: E0314
  n = (c ? 1 : 2_8) ! error: E0314
  a = (c ? a : 0) ! error: E0314
  n = (c ? z'1' : z'2') ! error: E0314
  n = (n ? 1 : 2) ! error: E0312
  a = (a > 0 ? a : -a) ! error: E0312
  n = (c ? 1 : .nil.) ! error: E0313
  n = 1 + (c ? .nil. : 1) ! error: E0313
  both = pair(1, (c ? 1 : .nil.)) ! error: E0313
  a = (c ? open_ended : a) ! error: E0313
  p => (c ? aim : p) ! error: E0703
  call needs_value((c ? n : .nil.)) ! error: E0310
  call needs_value((c ? x : x)) ! error: E0310
  call defines((c ? .nil. : .nil.)) ! error: E0314
  call defines((c ? n : n + 1)) ! error: E0702
  call defines(((c ? n : aim))) ! error: E0702
  call reallocates((c ? list : a)) ! error: E0310
  call elsewhere((c ? n : .nil.)) ! error: E0310
  call elsewhere((c ? elsewhere : elsewhere)) ! error: E0216, E0216
  n = abs((c ? n : .nil.)) ! error: E0401
  n = c ? 1 : 2 ! error: E0104
  n = (c ? 1) ! error: E0112
contains
  subroutine needs_value(k)
    integer, intent(in) :: k
  end subroutine
  subroutine defines(k)
    integer, intent(out), optional :: k
  end subroutine
  subroutine reallocates(k)
    integer, allocatable :: k(:)
  end subroutine
end subroutine
