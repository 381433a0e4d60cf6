! A file with ENCODING='UTF-8' holds kind 4 as UTF-8. So does a namelist in such a file.
! An internal file may have kind 4 too.
program p
  implicit none
  character(3, 4) :: text, back, pair(2)
  character(12, 4) :: record, records(2)
  integer(1) :: bytes(6)
  integer :: unit, number, length
  namelist /group/ back

  text = 4_'a' // char(233, 4) // char(8364, 4)
  open (newunit=unit, file='wide.txt', encoding='UTF-8', status='replace')
  write (unit, '(a)') text
  write (unit, '(2a)') [text, text]
  rewind (unit)
  read (unit, '(a)') back
  read (unit, '(2a)') pair
  close (unit)
  if (back /= text .or. any(pair /= text)) stop 1
  open (newunit=unit, file='wide.txt', access='stream')
  read (unit) bytes
  close (unit, status='delete')
  if (any(iand(int(bytes), 255) /= [97, 195, 169, 226, 130, 172])) stop 2

  write (record, '(a, i4)') text, 42
  if (record /= text // 4_'  42') stop 3
  read (record, '(3x, i4)') number
  if (number /= 42) stop 4
  write (records, '(i2)') 1, 2
  if (records(2) /= 4_' 2') stop 5

  inquire (iolength=length) text
  if (length /= 12) stop 6
  open (newunit=unit, status='scratch', form='unformatted')
  write (unit) text
  rewind (unit)
  back = 4_''
  read (unit) back
  close (unit)
  if (back /= text) stop 7

  open (newunit=unit, status='scratch', encoding='UTF-8', delim='quote')
  write (unit, group)
  rewind (unit)
  back = 4_''
  read (unit, group)
  close (unit)
  if (back /= text) stop 8
  print '(a)', 'ok'
end program
