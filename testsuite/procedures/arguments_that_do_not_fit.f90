! An argument must be as large and as contiguous as its dummy, and a procedure must have its characteristics.
! std: f2018
program unfit
  real :: a(3)
  real, pointer :: loose(:)
  character(3) :: words(2)
  twice(x) = 2*x
  call three(a(1))
  call three(a(2)) ! error: E0310
  call pairs(words) ! error: E0310
  call adjacent(loose) ! error: E0310
  call clear(a([1, 1])) ! error: E0702
  call apply(three) ! error: E0310
  call elsewhere(clear) ! error: E0310
  y = twice(x=1.0) ! error: E0309
contains
  subroutine three(values)
    real :: values(3)
  end subroutine
  subroutine pairs(texts)
    character(2) :: texts(:)
  end subroutine
  subroutine adjacent(p)
    real, pointer, contiguous :: p(:)
  end subroutine
  elemental subroutine clear(x)
    real, intent(out) :: x
  end subroutine
  subroutine apply(action)
    interface
      subroutine action(values)
        real :: values(4)
      end subroutine
    end interface
  end subroutine
end program
