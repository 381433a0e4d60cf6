! FORALL would have to keep objects of any type aside, which is refused rather than done wrong.
program shifting
  type box
    class(*), allocatable :: item
  end type
  type(box) :: a(3)
  forall (i = 1:2) a(i)%item = a(i + 1)%item   ! error: E0901
end program
