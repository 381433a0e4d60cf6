! A keyword that names the wrong rank, a vector too short for its mask, a mold without storage, and BOZ for a specific name.
! std: f2018
subroutine s(one, many, pair)
  implicit none
  integer, allocatable :: one, many(:)
  integer :: pair(2)
  print *, allocated(scalar=one), allocated(array=many), unpack(pair, [.true., .false., .true.], 0)
  print *, allocated(array=one) ! error: E0401
  print *, allocated(scalar=many) ! error: E0401
  print *, unpack(pair, [.true., .true., .true.], 0) ! error: E0404
  print *, transfer(1, [''], 2) ! error: E0404
  print *, float(z'12') ! error: E0410
end subroutine
