! The GNU intrinsics that libgfortran holds, as functions and as subroutines.
program gnu_library
  implicit none
  call functions
  call subroutines
  print '(a)', 'ok'
contains
  subroutine functions
    real :: etime, times(2), draws(3)
    intrinsic :: etime
    character(300) :: text
    integer :: i
    ! The generator multiplies by 7**5 modulo 2**31 - 1.
    call srand(1_8)
    if (irand() /= 7**5) stop 1
    if (irand(0) /= 7**10) stop 2
    draws = [(rand(), i = 1, 3)]
    if (any(draws < 0 .or. draws >= 1) .or. draws(1) == draws(2)) stop 3
    if (ran(5) /= rand(flag=5)) stop 4
    times = -1
    if (etime(times) < 0) stop 5
    if (dtime(times) < 0 .or. second() < 0 .or. mclock() < 0 .or. secnds(0.) < 0 .or. any(times < 0)) stop 6
    if (abs(time8() - time()) > 5 .or. len(fdate()) /= 24 .or. len(ctime(time())) /= 24) stop 7
    if (index(ctime(10**7), '1970') /= 21 .or. getpid() <= 0 .or. isatty(77)) stop 8
    if (system('echo > gnu_first') /= 0) stop 9
    if (rename('gnu_first', 'gnu_second') /= 0) stop 10
    if (access('gnu_second', 'r') /= 0 .or. access('gnu_first', 'r') == 0) stop 11
    if (unlink('gnu_second') /= 0) stop 12
    if (getcwd(text) /= 0) stop 13
    if (chdir(text) /= 0 .or. text(1:1) /= '/') stop 14
    if (hostnm(text) /= 0) stop 15
  end subroutine

  subroutine subroutines
    real :: total
    character(300) :: text
    integer :: fields(6), status
    total = -1
    call cpu_seconds(total)
    if (total < 0) stop 16
    call sleep(0_2)
    call idate(fields(1::2))
    call itime(fields(2::2))
    if (fields(3) > 12 .or. fields(5) < 2000 .or. fields(2) > 23) stop 17
    call shell(status, text)
    if (status == 0 .or. text(21:) /= '1970') stop 18
  end subroutine
end program

subroutine cpu_seconds(total)
  real :: times(2)
  call second(total)
  call etime(times, total)
end subroutine

subroutine shell(status, text)
  integer :: status
  character(*) :: text
  call system('true')
  call system('exit 3', status)
  call fdate(text)
  if (len_trim(text) /= 24) stop 19
  call ctime(10_8**7, text)
end subroutine
