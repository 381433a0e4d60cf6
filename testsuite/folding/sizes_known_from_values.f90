! PACK with a constant mask and a triangular implied-do have known sizes, which must conform.
program p
  implicit none
  integer :: a(3), i, j
  a = [((j, j = 1, i), i = 1, 2)]
  a = pack(a, .true.) + pack([a, a], [(mod(i, 2) == 0, i = 1, 6)])
  a = [((j, j = 1, i), i = 1, 3)] ! error: E0302
  a = pack(a, [.true., .false., .true.]) ! error: E0302
  a = pack(a, .false.) ! error: E0302
end program
