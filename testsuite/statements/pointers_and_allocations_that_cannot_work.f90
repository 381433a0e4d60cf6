! Targets that are too small, scattered or protected, and allocations that depend on themselves.
! std: f2018
module guarded
  real, protected, target :: secret
end module

use guarded
real, target :: row(3), grid(3, 3)
real, pointer :: p, line(:), square(:, :)
real, pointer, contiguous :: adjacent(:)
real, allocatable :: a(:), b(:)
integer, pointer :: status
character(2), allocatable :: text
p => secret ! error: E0703
square(1:2, 1:2) => row ! error: E0703
line(1:2) => grid(1:2, :) ! error: E0703
line(1:6) => grid(:, 2:3)
adjacent => grid(1, :) ! error: E0703
adjacent => grid(:, 1)
allocate (a(2), source=row) ! error: E0707
allocate (text, source='abc') ! error: E0707
allocate (character(*) :: text) ! error: E0707
allocate (a(2), b(size(a))) ! error: E0707
allocate (status, stat=status) ! error: E0707
allocate (stat=i, a(1)) ! error: E0707
deallocate (a, a) ! error: E0707
end
