! A pure function gives a named constant, a kind, a bound, a length, an initial value, an enumerator and a CASE value,
! in its own module and in a user of that module.
! options: --fold-functions
module sizes
  implicit none
  private
  public :: fib, precise, own, table, cell, first, second, later
  integer :: i
  integer, parameter :: offset = 100
  integer, parameter :: own = fib(10) + shifted(1)
  integer, parameter :: table(*) = [(fib(own - 156 + i), i = 1, 6)]
  type cell
    integer :: slots(fib(4)) = fib(5)
  end type
  enum, bind(c)
    enumerator :: first = fib(6), second
  end enum
contains
  ! Its constant needs a function that comes after it.
  integer function later()
    integer, parameter :: wanted = shifted(fib(3))
    real :: work(fib(5))
    integer, parameter :: room = size(work)
    later = wanted + room
  end function
  pure recursive integer function fib(k) result(number)
    integer, intent(in) :: k
    number = k
    if (k >= 2) number = fib(k - 1) + fib(k - 2)
  end function
  pure integer function shifted(k)
    integer, intent(in) :: k
    shifted = k + offset
  end function
  pure integer function precise(digits)
    integer, intent(in) :: digits
    precise = selected_real_kind(digits)
  end function
end module

program user
  use sizes
  implicit none
  real(precise(12)) :: x
  integer :: grid(-fib(3):fib(4))
  character(len=fib(6)) :: word
  integer :: start = fib(7)
  integer, parameter :: inside = triple(fib(4))
  type(cell) :: c
  if (own /= 156) stop 1
  if (any(table /= [1, 1, 2, 3, 5, 8])) stop 2
  if (kind(x) /= 8) stop 3
  if (lbound(grid, 1) /= -2 .or. ubound(grid, 1) /= 3) stop 4
  if (len(word) /= 8) stop 5
  if (start /= 13) stop 6
  if (size(c%slots) /= 3 .or. any(c%slots /= 5)) stop 7
  if (first /= 8 .or. second /= 9) stop 8
  if (later() /= 107) stop 9
  if (inside /= 9) stop 10
  if (kind(real(start, precise(12))) /= 8) stop 11
  select case (start)
  case (:fib(6))
    stop 12
  case (fib(7))
  case default
    stop 13
  end select
  block
    integer, parameter :: local = triple(inside)
    if (local /= 27) stop 14
  end block
  print '(a)', 'ok'
contains
  pure integer function triple(k)
    integer, intent(in) :: k
    triple = 3*k
  end function
end program
