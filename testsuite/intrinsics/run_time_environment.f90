! The subroutines for the command line, the environment and other commands take arguments of any kind.
program environment
  implicit none
  character(2000) :: text, other
  character(1) :: short
  integer(2) :: length
  integer(8) :: status
  integer :: code

  if (command_argument_count() /= 0) stop 1
  call get_command_argument(0, text, length, status)
  if (status /= 0 .or. length /= len_trim(text) .or. length < 2) stop 2
  call getarg(0, other)
  if (other /= text) stop 3
  call get_command(other, status=status)
  if (other /= text .or. status /= 0) stop 4
  call get_command_argument(0_8, short, status=status)
  if (status /= -1) stop 5
  call get_command_argument(1, text, length, status)
  if (status <= 0 .or. length /= 0 .or. text /= '') stop 6

  call get_environment_variable('PA' // 'TH  ', length=length, status=status)
  if (status /= 0 .or. length == 0) stop 7
  call get_environment_variable('PATH  ', text, status=status, trim_name=.false.)
  if (status /= 1 .or. text /= '') stop 8
  call look_up(code=code)
  if (code /= 1) stop 9

  call execute_command_line('exit 3', exitstat=status, cmdstat=code)
  if (status /= 3 .or. code /= 0) stop 10
  print '(a)', 'ok'
  call flush(6)
  call flush()
  call exit(0)
  call abort
contains
  subroutine look_up(value, code)
    character(*), optional :: value
    integer, optional :: code
    call get_environment_variable('FEXPRC_HAS_NO_SUCH_VARIABLE', value, status=code)
  end subroutine
end program
