! -fimplicit-none holds in every scope, but an IMPLICIT statement outranks it.
! options: -fimplicit-none
subroutine typed(x)
  implicit real (x)
  x = 1
  n = 1  ! error: E0201
end subroutine
interface
  subroutine elsewhere(y)  ! error: E0201
  end subroutine
end interface
z = 1  ! error: E0201
end
