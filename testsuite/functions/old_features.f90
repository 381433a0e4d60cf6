! Statement functions, EQUIVALENCE, arithmetic IF, alternate returns and implicit types run at compile time. An
! internal function that is analysed early still shares its host's implicitly typed variable.
! options: --fold-functions
module old
contains
  pure function norm(i, j)
    intent(in) i, j
    isq(k) = k*k + j
    norm = isq(i) + isq(j)
  end function
  pure function ibits_of(x)
    intent(in) x
    equivalence (y, i)
    y = x
    ibits_of = i
  end function
  pure subroutine split(k, *, *)
    intent(in) k
    if (k) 10, 20, 30
10  return 1
20  return
30  return 2
  end subroutine
  elemental function kind_of(k)
    intent(in) k
    kind_of = 0
    call split(k, *1, *2)
    return
1   kind_of = kind_of - 10
2   kind_of = kind_of + 1
  end function
end module

program old_features
  use old
  parameter (n = norm(3, 4), ione = ibits_of(1.0), m = next(0))
  integer, parameter :: kinds(*) = kind_of([-5, 0, 5])
  if (n /= 33) stop 1
  if (ione /= int(z'3F800000')) stop 2
  if (any(kinds /= [-9, 0, 1])) stop 3
  istep = 5
  if (m /= 1 .or. next(1) /= 6) stop 4
  print '(a)', 'ok'
contains
  pure function next(k)
    intent(in) k
    next = 1
    if (k > 0) next = k + istep
  end function
end program
