! Arguments of different kinds are widened first, and a BOZ literal takes its type from the function.
program mixed_kinds_and_boz
  implicit none
  integer(1) :: byte = -7
  integer(8) :: long = 2_8**40
  real :: single = 0.1
  real(8) :: tiny_double = -1d-300
  if (max(byte, long) /= long .or. kind(min(byte, 1_2, byte)) /= 2) stop 1
  if (modulo(byte, long) /= long - 7 .or. dim(long, byte) /= long + 7) stop 2
  if (sign(byte, long) /= 7 .or. kind(sign(byte, long)) /= 1) stop 3
  if (sign(single, tiny_double) /= -single .or. kind(sign(single, tiny_double)) /= 4) stop 4
  if (kind(dmax1(single, 0.0)) /= 8 .or. float(long) /= 2.0**40) stop 5
  if (int(z'1ff', 1) /= -1 .or. int(z'ffffffff', 8) /= 4294967295_8) stop 6
  if (real(z'3fc00000') /= 1.5 .or. dble(z'4000000000000000') /= 2) stop 7
  if (cmplx(z'3f800000', z'c0000000') /= (1, -2)) stop 8
  if (iand(byte, z'f0') /= -16 .or. kind(ior(b'1', byte)) /= 1) stop 9
  if (.not. blt(byte, z'100') .or. merge_bits(byte, z'0', z'0f') /= 9) stop 10
  if (and(byte > 0, long > 0) .or. .not. xor(byte > 0, long > 0)) stop 11
  print '(a)', 'ok'
end program
