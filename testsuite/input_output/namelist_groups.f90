! NAMELIST reads parts of arrays and structures, and reads back what it wrote.
program namelist_groups
  implicit none
  type point
    integer :: n
    real :: x(2)
  end type
  integer :: a(-1:2), status
  type(point) :: p(2)
  character(5) :: word
  logical :: flag
  complex(8) :: z
  character(100) :: line
  namelist /group/ a, p, word
  namelist /group/ flag, z
  a = 0; p = point(0, 0); word = 'abcde'
  line = "&GROUP a(0:1)=2*7, p(2)%x(2)=1.5 word(2:3)='XY' flag=T z=(1,2) /"
  read (line, nml=group)
  call verify_values
  open (13, status='scratch', delim='apostrophe')
  write (13, group)
  a = 1; p = point(1, 1); word = ''; flag = .false.; z = 0
  rewind (13)
  read (13, group)
  close (13)
  call verify_values
  line = '&group unknown=1 /'
  read (line, group, iostat=status)
  if (status == 0) stop 1
  call dummies(a(::2))
  if (any(a /= [0, 7, 5, 0])) stop 2
  print '(a)', 'ok'
contains
  subroutine verify_values
    if (any(a /= [0, 7, 7, 0]) .or. any(p(2)%x /= [0.0, 1.5]) .or. any(p%n /= 0)) stop 3
    if (word /= 'aXYde' .or. .not. flag .or. z /= (1, 2)) stop 4
  end subroutine
  subroutine dummies(list)
    integer :: list(:)
    integer, allocatable :: held(:)
    namelist /local/ list, held
    allocate(held(3:4), source=0)
    line = '&local list(2)=5 held(4)=6 /'
    read (line, local)
    if (any(held /= [0, 6])) stop 5
  end subroutine
end
