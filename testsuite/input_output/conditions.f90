! IOSTAT, IOMSG, END, ERR, EOR and SIZE.
program conditions
  use iso_fortran_env
  implicit none
  integer :: unit, status, n, got, i, a(5)
  integer(2) :: short
  integer(8) :: long
  character(80) :: message
  character(8) :: text
  text = 'x'; message = ''
  read (text, *, iostat=status, iomsg=message) n
  if (status <= 0 .or. message == '') stop 1
  read (text, '(i1)', err=10) n
  stop 2
10 text = ''
  read (text, *, iostat=short) n
  read (text, *, iostat=long, err=90, end=20) n
  stop 3
20 if (short /= iostat_end .or. long /= iostat_end) stop 4
  open (newunit=unit, status='scratch')
  write (unit, '(a)', advance='no') '1 '
  write (unit, '(a)') '2'
  rewind (unit)
  read (unit, '(a)', advance='no', size=got, iostat=status, eor=30, end=90) text
  stop 5
30 if (got /= 3 .or. .not. is_iostat_eor(status) .or. text /= '1 2') stop 6
  rewind (unit)
  read (unit, *, end=40) (a(i), i = 1, 5)
  stop 7
40 close (unit, iostat=status)
  if (status /= 0) stop 8
  open (21, file='missing/file', status='old', iostat=status, err=50)
  stop 9
50 if (status <= 0) stop 10
  print '(a)', 'ok'
  stop
90 stop 11
end
