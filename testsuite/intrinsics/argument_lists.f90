! Each mistake in the argument list of an intrinsic gets one error, and an argument that is already wrong gets none.
program argument_lists
  implicit none
  intrinsic :: cpu_time, sin
  real :: x, a(3)
  complex :: z
  integer :: n, seed(8)
  x = sin() ! error: E0401
  x = sin(x, x) ! error: E0401
  x = sin(y=x) ! error: E0401
  x = atan2(x, y=x) ! error: E0401
  x = max(x) ! error: E0401
  x = max(x, x, x, a3=x) ! error: E0401
  x = max(x, x, a0=x) ! error: E0401
  n = ifix(x, 8) ! error: E0401
  z = cmplx(z, 8) ! error: E0401
  n = selected_real_kind() ! error: E0401
  call random_seed(size=n, get=seed) ! error: E0401
  x = cpu_time(x) ! error: E0411
  call sin(x) ! error: E0411
  n = this_image() ! error: E0412
  call co_sum(x) ! error: E0412
  x = sqrt(abs(undeclared)) ! error: E0201
  x = sum(a, a > 0) + sum(mask=a > 0, dim=1, array=a) + max(a7=x, a2=x, a1=x)
end program
