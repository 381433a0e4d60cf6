! A declaration may use only a type, a length, a bound or a value that is given before it.
! std: f2018
subroutine inquiries()
  integer, parameter :: count = size(a) ! error: E0208
  integer, parameter :: width = kind(x) ! error: E0208
  integer, parameter :: length = len(text) ! error: E0208
  real :: a(3)
  real(8) :: x
  character(3) :: text
  real :: left(size(right)), right(3) ! error: E0208
end subroutine

subroutine dummies(n, table)
  implicit none
  real :: a(n) ! error: E0208
  integer :: n, table
  real :: b(table(1)) ! error: E0208
  dimension table(2)
end subroutine

subroutine confirmed(n)
  real :: a(n)
  integer :: n
end subroutine

subroutine constants()
  type row
    real :: cells(n) ! error: E0208
  end type
  integer, parameter :: n = 2
  integer :: first = red ! error: E0208
  enum, bind(c)
    enumerator :: red
  end enum
  parameter (x = 1, k = 2)
  integer :: x ! error: E0208
  dimension k(2) ! error: E0208
  data y / 1 / ! error: E0208
  integer :: y
  type(late) :: z ! error: E0208
  type late
    integer :: i
  end type
end subroutine
