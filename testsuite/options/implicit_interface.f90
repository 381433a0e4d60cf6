! -Werror=implicit-interface refuses each call that no explicit interface describes.
! options: -Werror=implicit-interface
subroutine caller(dummy)
  procedure(), pointer :: pointer
  square(x) = x*x
  call outside(1)  ! error: W0352
  call dummy  ! error: W0352
  call pointer  ! error: W0352
  y = f(1.0)  ! error: W0352
  call inside(square(sqrt(y)))
contains
  subroutine inside(x)
  end subroutine
end subroutine
