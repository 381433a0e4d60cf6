! The clocks agree with themselves, and a seed repeats its numbers in every kind and through any stride.
program clocks_and_random
  implicit none
  character(8) :: date, spelled
  character(5) :: zone
  integer(8) :: values(16), before, after, rate, greatest
  integer :: count, size
  integer, allocatable :: seed(:)
  real :: seconds, first(6), again(12)
  real(8) :: real_rate, double(2, 2)
  real(16) :: quadruple

  values = -7
  call date_and_time(date, zone=zone, values=values(::2))
  write (spelled, '(i4, 2i2.2)') values(1:5:2)
  if (spelled /= date .or. any(values(2::2) /= -7) .or. scan(zone, '+-') /= 1) stop 1
  call system_clock(before, rate, greatest)
  call system_clock(after, real_rate)
  if (after < before .or. rate /= nint(real_rate, 8) .or. greatest /= huge(greatest)) stop 2
  call system_clock(count_max=count)
  if (count /= huge(count)) stop 3
  seconds = -1
  call cpu_time(seconds)
  if (seconds < 0) stop 4

  call random_seed()
  call random_seed(size)
  allocate (seed(2 * size))
  call random_seed(get=seed(::2))
  call random_number(first)
  call restore(seed(::2))
  again = -1
  call random_number(again(::2))
  if (any(again(::2) /= first) .or. any(again(2::2) /= -1) .or. all(first == first(1))) stop 5
  call random_init(.true., .false.)
  call random_number(double(:, 1))
  call random_init(repeatable=.true., image_distinct=.false.)
  call random_number(double(:, 2))
  quadruple = -1
  call random_number(quadruple)
  if (any(double(:, 1) /= double(:, 2)) .or. quadruple < 0 .or. quadruple >= 1) stop 6
  print '(a)', 'ok'
contains
  subroutine restore(put, get)
    integer, optional :: put(:), get(:)
    call random_seed(put=put, get=get)
  end subroutine
end program
