! Sequential, direct and stream files, positioned and asked about.
program file_access
  implicit none
  type record
    integer(1) :: tag
    real(8) :: x
  end type
  integer :: unit, a(4) = [1, 2, 3, 4], b(4), n, length, status
  integer(8) :: position
  logical :: exists, opened
  logical(1) :: named
  character(12) :: access, form, action, name
  type(record) :: r
  open (newunit=unit, file='data.bin', form='unformatted', status='replace', action='readwrite')
  write (unit) a(4:1:-1)
  write (unit) record(3, 2.5d0), 'abc'
  write (unit) 99
  backspace (unit)
  endfile (unit)
  rewind unit
  read (unit) b(::2), b(2::2)
  read (unit) r, name(:3)
  read (unit, iostat=status) n
  if (any(b /= [4, 2, 3, 1]) .or. r%x /= 2.5 .or. name(:3) /= 'abc' .or. status >= 0) stop 1
  inquire (unit, access=access, form=form, action=action, named=named, name=name)
  if (access /= 'SEQUENTIAL' .or. form /= 'UNFORMATTED' .or. action /= 'READWRITE') stop 2
  inquire (file='data.bin', exist=exists, opened=opened, number=n)
  if (.not. (exists .and. opened .and. named) .or. n /= unit .or. name /= 'data.bin') stop 3
  close (unit, status='delete')
  inquire (file='data.bin', exist=exists)
  if (exists) stop 4
  inquire (iolength=length) a(:2), r%x
  if (length /= 16) stop 5
  open (11, status='scratch', access='direct', recl=length)
  write (11, rec=3) a
  write (11, rec=1_8) -a
  read (11, rec=3) b
  inquire (11, nextrec=n, recl=length)
  if (any(b /= a) .or. n /= 4 .or. length /= 16) stop 6
  close (11)
  open (11, status='scratch', access='stream')
  write (11) 'abcdef', a
  flush (11)
  read (11, pos=11) n
  inquire (11, pos=position, size=length)
  if (n /= 2 .or. position /= 15 .or. length /= 22) stop 7
  close (11)
  print '(a)', 'ok'
end
