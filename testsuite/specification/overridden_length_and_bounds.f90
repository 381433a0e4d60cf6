! A length or DIMENSION attribute must be valid even if every entity has its own.
subroutine s(n)
  integer :: n, local
  character(len=n) :: fine*2
  real, dimension(n) :: also_fine(2)
  character(len=1.5) :: a*2 ! error: E0312
  character(len=local) :: b*2, c*3 ! error: E0502
  real, dimension(local:3) :: d(2) ! error: E0502
  type t
    real, dimension(n) :: e(2) ! error: E0503
  end type
end subroutine
