! FORALL computes every value before it stores one, for substrings, pointers and allocatable components too.
program forall_other_types
  implicit none
  type cell
    integer, pointer :: to
    integer, allocatable :: list(:)
  end type
  type(cell) :: c(3)
  integer, target :: a(3) = [1, 2, 3]
  character(5) :: text = 'abcde'
  character(3) :: words(3) = ['one', 'two', 'six']
  integer :: i
  i = 77
  forall (i = 1:5) text(i:i) = text(6 - i:6 - i)
  if (text /= 'edcba' .or. i /= 77) stop 1
  forall (i = 1:3) words(i) = words(4 - i)(:i)//'!'
  if (any(words /= ['s! ', 'tw!', 'one'])) stop 2
  forall (i = 1:3) c(i)%to => a(i)
  forall (i = 1:3) c(i)%to => c(4 - i)%to
  if (c(1)%to /= 3 .or. c(3)%to /= 1) stop 3
  do i = 1, 3
    c(i)%list = a(:i)
  end do
  forall (i = 1:3) c(i) = c(4 - i)
  if (size(c(1)%list) /= 3 .or. size(c(3)%list) /= 1 .or. c(1)%to /= 1) stop 4
  forall (i = 1:3) a(a(4 - i)) = 10*a(i)
  if (any(a /= [30, 20, 10])) stop 5
  print '(a)', 'ok'
end
