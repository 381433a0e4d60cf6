! Reading again after an end of file is an error, not a second end of file.
program reading_after_end_of_file
  use iso_fortran_env, only: iostat_end
  implicit none
  integer :: unit, status, n
  open(newunit=unit, status='scratch')
  read(unit, '(i3)', iostat=status) n
  if (status /= iostat_end) stop 1
  read(unit, '(i3)', iostat=status) n
  if (status <= 0) stop 2
  print '(a)', 'ok'
end program
