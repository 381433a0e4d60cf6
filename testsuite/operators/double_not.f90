! The operand of .NOT. is a level-4 expression, so it cannot begin with .NOT.
! std: f2018
program p
  implicit none
  logical :: a = .true.
  a = .not. .not. a ! error: E0114
end program
