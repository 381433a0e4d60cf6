! WHERE on every type, with narrow masks, conversions and complex parts.
program where_other_types
  implicit none
  type pair
    integer :: n
    character(2) :: tag
  end type
  type(pair) :: p(3)
  complex :: z(3)
  real(8) :: x(3)
  integer :: k(3)
  logical(1) :: mask(3)
  logical(8) :: flags(3)
  character(3) :: words(3)
  mask = [.true., .false., .true.]; z = (1, 2); x = [1.5d0, 1d300, -2.5d0]; k = 0; flags = .false.
  p = pair(1, 'ab'); words = 'xyz'
  where (mask)
    z%re = 5
    z = z*(0, 1)
    z%im = z%im + real(z)
    k = x
    x = k
    flags = k > 0
  elsewhere
    z%im = 0
    k = z
  end where
  if (any(z /= [(-2, 3), (1, 0), (-2, 3)]) .or. any(k /= [1, 1, -2]) .or. x(3) /= -2) stop 1
  if (any(flags .neqv. [.true., .false., .false.])) stop 2
  where (mask)
    p%n = p%n + 1
    p = pair(7, 'cd')
    p%n = p%n + len_trim(p%tag)
    words(:)(2:2) = p%tag
    words = words(:)(2:)
  end where
  if (any(p%n /= [9, 1, 9]) .or. any(words /= ['cz ', 'xyz', 'cz '])) stop 3
  where (k > 0)
    k(:) = k + 1
    k(1:3) = 2*k(:)
    x = k(::1)
  end where
  if (any(x /= [4, 4, -2])) stop 4
  where (k > 0)
    z%re = 1
    z%re = z%re + 1
    x = z%re + z%im
  end where
  if (any(x /= [5, 2, -2])) stop 5
  print '(a)', 'ok'
end
