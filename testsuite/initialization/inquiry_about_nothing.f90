! What a constant expression asks about must exist, and a null pointer component has no value.
program p
  implicit none
  type link
    integer, pointer :: to
  end type
  character(len=3), parameter :: word = 'abc'
  integer, parameter :: a(3) = 1
  type(link), parameter :: last = link(null())
  integer, parameter :: i = size([1 / 0]) ! error: E0602
  integer, parameter :: j = len(word(0:2)) ! error: E0605
  integer, parameter :: k = size(a(1:4)) ! error: E0604
  integer, parameter :: l = last%to ! error: E0501
  integer, parameter :: fine = size(a(5:4)) + len(word(9:0)) + kind(last%to) + size(spread(a, 1, 10**8))
end program
