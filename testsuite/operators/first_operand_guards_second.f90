! The second operand of .and. or .or. is not read through an absent dummy or a null pointer if the first decides.
program first_operand_guards_second
  implicit none
  integer, pointer :: p => null()
  if (positive() .or. .not. positive(3) .or. positive(-3)) stop 1
  if (.not. (.not. associated(p) .or. p > 0)) stop 2
  print '(a)', 'ok'
contains
  logical function positive(n)
    integer, optional :: n
    positive = present(n) .and. n > 0
  end function
end program
