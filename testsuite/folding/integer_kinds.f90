! Integer arithmetic is exact up to HUGE in each kind (kinds 1, 2, 4, 8, 16 have 8 to 128 bits).
! std: f2018
program p
  implicit none
  integer(1), parameter :: a = 63_1 * 2_1 + 1_1
  integer(2), parameter :: b = 181_2 * 181_2 + 6_2
  integer(4), parameter :: c = (2_4**30 - 1_4) + 2_4**30
  integer(8), parameter :: d = 3037000499_8**2
  integer(16), parameter :: e = (2_16**126 - 1) * 2 + 1, f = 10_16**38 / 7, g = mod(3_16**80, 1000000007_16)
  if (a /= 127_1 .or. a /= huge(a)) stop 1
  if (b /= 32767_2 .or. b /= huge(b)) stop 2
  if (c /= 2147483647_4 .or. c /= huge(c)) stop 3
  if (d /= 9223372030926249001_8) stop 4
  if (e /= 170141183460469231731687303715884105727_16 .or. e /= huge(e)) stop 5
  if (f /= 14285714285714285714285714285714285714_16) stop 6
  if (g /= 322934415_16) stop 7
  print '(a)', 'ok'
end program
