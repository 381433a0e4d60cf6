! Independent faults in executable statements are all reported in one run.
subroutine s(given)
  integer, intent(in) :: given
  integer, parameter :: fixed = 1
  real, pointer :: p(:)
  real, allocatable :: a(:)
  real :: plain(3)
  real, target :: grid(2, 2)
  character(len=:), allocatable :: text
  given = 1 ! error: E0702
  read (*, *) fixed ! error: E0702
  plain = 'abc' ! error: E0701
  do i = 1, 3
    i = 2 ! error: E0702
  end do
  do i = 1, 3, 0 ! error: E0710
  end do
  cycle ! error: E0709
  associate (sum => given + 1)
    sum = 1 ! error: E0702
  end associate
  p => plain ! error: E0703
  p => grid ! error: E0703
  allocate (plain(3)) ! error: E0707
  allocate (a) ! error: E0707
  allocate (text) ! error: E0707
  if (given) return ! error: E0312
  select case (given)
  case (1:5)
  case (3) ! error: E0705
  case ('a') ! error: E0312
  end select
  write (*, *, colour='red') 1 ! error: E0706
  write (*, 10) 1 ! error: E0704
  go to 99 ! error: E0704
  go to 20 ! error: E0704
10 block
20  continue
  end block
  do concurrent (i = 1:3)
    exit ! error: E0709
  end do
end subroutine
