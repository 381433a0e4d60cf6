! WHERE and FORALL whose bodies change their own masks, bounds and subscripts.
program controls_changed_by_bodies
  implicit none
  logical :: l(4)
  integer :: a(4), b(8), k(4), i
  integer, allocatable :: held(:)
  l = [.true., .false., .true., .false.]; a = 0
  where (l)
    l = .false.
    a = 1
  elsewhere (.not. l(4:1:-1))
    a = 2
  end where
  if (any(a /= [1, 2, 1, 2])) stop 1
  k = 1; b = 0
  where (a == 1)
    k = 3
    b(k(1):k(1) + 3) = k(3)
  end where
  if (any(b /= [0, 0, 3, 0, 3, 0, 0, 0])) stop 2
  forall (i = 1:k(1), k(i) == 3)
    k(i) = 1
    a(i) = -k(i)
  end forall
  if (any(a /= [-1, 2, -1, 2])) stop 3
  k = [0, 2, 0, 4]
  where (k /= 0) a = 8/k + sum(abs(k))
  if (any(a /= [-1, 10, -1, 8])) stop 4
  k = [99999999, 2, -99999999, 4]
  where (abs(k) < 5) a = at(k)
  if (any(a /= [-1, 0, -1, 0])) stop 5
  held = [1, 2, 3, 4]
  where (held > 2) held = size(held) + held(4:1:-1)
  if (any(held /= [1, 2, 6, 5])) stop 6
  print '(a)', 'ok'
contains
  elemental integer function at(i)
    integer, intent(in) :: i
    at = b(i)
  end function
end
