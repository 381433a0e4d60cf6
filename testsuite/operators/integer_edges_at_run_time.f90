! Integer powers, shifts and conversions at the edges of each kind, with operands known only at run time.
program integer_edges_at_run_time
  implicit none
  integer :: z
  integer(16) :: wide
  z = command_argument_count()
  if (any([(z - 1)**(z - 3), (z - 1)**(z - 2), (z + 2)**(z - 1), z**z] /= [-1, 1, 0, 1])) stop 1
  if ((z - 1)**(huge(1_8) - z) /= -1 .or. kind(2_1**(z + 2_8)) /= 8 .or. (z + 3_16)**70 /= 3_16**70) stop 2
  if ((z + 2.0)**(z - 3) /= 0.125 .or. (z - 1.0)**(2_8**40 + 1 + z) /= -1) stop 3
  if (ishft(-1, 32 + z) /= 0 .or. ishft(-1, z - 32) /= 0 .or. shifta(-8, 32 + z) /= -1) stop 4
  if (ibits(-1, z, 32 + z) /= -1 .or. ishftc(1, 32 + z) /= 1 .or. dshiftl(1, 2, 32 + z) /= 2) stop 5
  if (maskr(32 + z) /= -1 .or. maskl(z) /= 0 .or. leadz(int(z, 1)) /= 8 .or. trailz(int(z, 16)) /= 128) stop 6
  if (mod(z - huge(1) - 1, z - 1) /= 0 .or. modulo(z - 7, huge(1)) /= huge(1) - 7) stop 7
  wide = 2_16**100 + 2_16**76 + 1 + z
  if (real(wide) /= real(2_16**100 + 2_16**76 + 1) .or. int(2d0**100 + z, 16) /= 2_16**100) stop 8
  if (nint(2d0**62 + z, 8) /= 2_8**62 .or. ceiling(z - 0.5, 1) /= 0 .or. floor(z - 2.0**70, 16) /= -2_16**70) stop 9
  if (16777217 + z /= 16777216.0 .or. 16777217 + z == 16777216d0) stop 10
  if (iachar(achar(200 + z)) /= 200 .or. char(200 + z) < 'a' .or. 'a'//char(z) > 'a') stop 11
  print '(a)', 'ok'
end
