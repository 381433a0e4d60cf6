! Modes given on OPEN hold for the unit, and those on a transfer for that statement alone.
program changeable_modes
  implicit none
  character(20) :: line, mode
  integer :: n
  open (12, status='scratch', decimal='comma', sign='plus', delim='quote', blank='zero')
  write (12, '(f5.1)') 1.25
  write (12, '(f5.1)', decimal='point', round='up', sign='suppress') 1.25
  write (12, *) 'a"b'
  write (12, '(a)') '1 2'
  rewind (12)
  read (12, '(a)') line
  if (line /= ' +1,2') stop 1
  read (12, '(a)') line
  if (line /= '  1.3') stop 2
  read (12, '(a)') line
  if (adjustl(line) /= '"a""b"') stop 3
  read (12, '(i3)') n
  inquire (12, decimal=mode)
  if (n /= 102 .or. mode /= 'COMMA') stop 4
  close (12)
  print '(a)', 'ok'
end
