! REAL of a complex keeps its kind; REAL of a real and CMPLX without KIND give default kind.
! std: f2018
program real_of_complex_keeps_kind
  implicit none
  integer, parameter :: dp = kind(1.0d0), sp = kind(1.0)
  real(dp), parameter :: fine = 1.0_dp + 16 * epsilon(1.0_dp)
  complex(dp), parameter :: waves(2) = cmplx([fine, -fine], 3, dp)
  real(dp), parameter :: parts(2) = real(waves)
  integer, parameter :: kinds(5) = [kind(real(waves)), kind(aimag(waves)), &
                                    kind(real(fine)), kind(cmplx(fine, fine)), kind(cmplx(waves))]  ! warning: W0803
  if (any(kinds /= [dp, dp, sp, sp, sp])) stop 1
  if (.not. parts(1) > 1.0_dp) stop 2
  if (.not. parts(2) < -1.0_dp) stop 3
  print '(a)', 'ok'
end program
