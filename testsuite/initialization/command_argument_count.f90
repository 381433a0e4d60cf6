! COMMAND_ARGUMENT_COUNT is excluded from constant expressions although it has no arguments.
! std: f2018
program p
  implicit none
  integer, parameter :: n = command_argument_count() ! error: E0501
end program
