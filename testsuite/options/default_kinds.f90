! The options for default kinds reach literals, implicit types, intrinsics and their specific names.
! options: -fdefault-integer-8 -fdefault-real-8
use iso_fortran_env, only: int32, real_kinds
double precision :: d
double complex :: z
intrinsic :: dsqrt, iabs
integer(4) :: narrow
integer, allocatable :: seed(:), again(:)
character(8) :: text
logical, parameter :: folded = kind(1) == 8 .and. kind(1.0) == 8 .and. kind(1d0) == 16 .and. kind((1, 2)) == 8 &
  .and. kind(.true.) == 8 .and. kind(1_4 < 2_4) == 8 .and. kind(int32) == 8 .and. kind(real_kinds) == 8 &
  .and. kind(selected_real_kind(6)) == 8 .and. kind(len('a')) == 8 .and. 2**40 == 1099511627776 .and. 0.1 == 0.1_8
if (.not. folded) stop 1
if (any([kind(i), kind(x), kind(d), kind(z), kind(narrow)] /= [8, 8, 16, 16, 4])) stop 2
i = 3000000000
x = 0.1
narrow = 2
if (any([kind(int(x)), kind(real(i)), kind(dble(x)), kind(cmplx(x)), kind(dprod(x, x))] /= [8, 8, 16, 8, 16])) stop 3
if (nint(x*i) /= 300000000 .or. float(i) /= 3e9 .or. max1(x, 5e9) /= 5000000000 .or. amax0(i, 1) /= 3e9) stop 4
if (dprod(x, x) /= real(x, 16)**2 .or. sngl(0.1d0) /= x .or. alog(1.0) /= 0) stop 5
if (selected_int_kind(narrow) /= 1 .or. count([i, i] > 0) /= 2 .or. index('abc', achar(96 + narrow)) /= 2) stop 6
if (command_argument_count() /= 0 .or. exponent(x) /= -3 .or. allocated(seed)) stop 10
call apply(dsqrt, iabs)
call random_seed(size=n)
allocate (seed(n), again(n))
seed = [(i + k, k = 1, n)]
call random_seed(put=seed)
call random_seed(get=again)
if (any(seed /= again)) stop 7
text = 'wrong'
read (text, *, iostat=i) k
if (i <= 0 .or. i > 10000) stop 8
print '(a)', 'ok'
contains
subroutine apply(root, magnitude)
  real(16), external :: root
  integer(8), external :: magnitude
  if (root(2.25_16) /= 1.5 .or. magnitude(-5000000000) /= 5000000000) stop 9
end subroutine
end
