! Operators that may not meet get errors that say why, even without --std.
program operators
  implicit none
  logical :: a = .true.
  integer :: i = 2
  a = 1 < i < 3 ! error: E0113
  a = 1 < i <= 3 < 4 ! error: E0113
  a = .not. .not. a ! error: E0114
  a = i == .not. a ! error: E0114
  a = a .and. .not. a .or. i < -1
  a = (1 < i) .eqv. i < 3
end program
