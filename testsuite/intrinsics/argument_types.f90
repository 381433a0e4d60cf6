! The types, kinds and attributes that the arguments of intrinsics must have.
subroutine argument_types(x, d, n, text, a, p, required)
  implicit none
  real :: x, a(3), required
  real(8) :: d
  integer :: n
  character(4) :: text
  real, pointer :: p(:)
  logical :: l
  x = sqrt(n) ! error: E0402
  d = dsqrt(x) ! error: E0402
  d = dprod(d, d) ! error: E0402
  n = len(n) ! error: E0402
  n = iand(z'1', z'2') ! error: E0402
  n = abs(z'1') ! error: E0402
  n = size(null()) ! error: E0408
  x = mod(x, 2) ! error: E0403
  x = atan2(x, d) ! error: E0403
  text = merge(text, 'ab', l) ! error: E0403
  x = dot_product(a, a > 0) ! error: E0403
  n = findloc(a, 'a', 1) ! error: E0403
  x = real(n, 3) ! error: E0407
  n = int(x, kind=-4) ! error: E0407
  text = char(n, kind=2) ! error: E0407
  x = real(n, n) ! error: E0501
  d = max(null(p), d) ! error: E0408
  n = size(null(p)) ! error: E0408
  l = out_of_range(n, null(p)) ! error: E0408
  l = allocated(p) ! error: E0408
  l = associated(a) ! error: E0408
  l = associated(p, a) ! error: E0408
  l = present(required) ! error: E0408
  call random_number(1.0) ! error: E0702
end subroutine
