! An internal procedure, and one with `name=''`, have no binding label, but are still called as C would call them.
module callbacks
  use iso_c_binding
  abstract interface
    function measure(letter, list) bind(c)
      import
      character(kind=c_char), value :: letter
      integer(c_int), intent(in) :: list(:)
      integer(c_int) :: measure
    end function
  end interface
contains
  function unlabelled(letter, list) bind(c, name='')
    character(kind=c_char), value :: letter
    integer(c_int), intent(in) :: list(:)
    integer(c_int) :: unlabelled
    unlabelled = iachar(letter) + sum(list)
  end function
end module

program main
  use callbacks
  procedure(measure), pointer :: p
  integer(c_int) :: numbers(5) = [1, 2, 4, 8, 16]
  integer :: offset
  p => unlabelled
  if (p('A', numbers(::2)) /= 65 + 21) stop 1
  if (unlabelled('B', numbers) /= 66 + 31) stop 2
  offset = 100
  p => internal
  if (p('A', numbers(2:3)) /= 100 + 65 + 2) stop 3
  if (internal('B', numbers) /= 100 + 66 + 5) stop 4
  print '(a)', 'ok'
contains
  function internal(letter, list) bind(c)
    character(kind=c_char), value :: letter
    integer(c_int), intent(in) :: list(:)
    integer(c_int) :: internal
    internal = offset + iachar(letter) + size(list)
  end function
end program
