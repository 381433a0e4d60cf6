! A constant implied-do may build tens of thousands of structure values.
! std: f2018
program large_structure_implied_do
  implicit none
  type slot
    integer :: key
  end type
  integer :: k
  integer, parameter :: half = 25000
  type(slot), parameter :: rack(-half:half) = [(slot(3 * k + 1), k = -half, half)]
  integer, parameter :: ends(2) = [rack(-half)%key, rack(half)%key]
  integer :: probe
  probe = 1234
  if (any(ends /= [-74999, 75001])) stop 1
  if (rack(probe)%key /= 3703) stop 2
  print '(a)', 'ok'
end program
