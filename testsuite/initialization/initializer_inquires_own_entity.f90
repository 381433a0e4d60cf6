! An initializer may inquire about the bounds and type parameters of the entity it initializes.
! std: f2018
program initializer_inquires_own_entity
  implicit none
  integer :: k
  integer, dimension(3, 2), parameter :: table = reshape([9, 8, 7, 6, 5, 4], shape(table))
  integer :: ramp(4) = [(k * k, k = 1, size(ramp))]
  character(len=5) :: rule = repeat('=', len(rule))
  integer :: limit = huge(limit)
  if (table(1, 2) /= 6) stop 1
  if (any(ramp /= [1, 4, 9, 16])) stop 2
  if (rule /= '=====') stop 3
  if (limit /= huge(0)) stop 4
  print '(a)', 'ok'
end program
