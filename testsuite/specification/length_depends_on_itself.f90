! A length may be inquired about in a specification expression only after it has been specified.
! std: f2018
module banners
  implicit none
contains
  subroutine show(title)
    character, intent(in) :: title*(len(title) + 2) ! error: E0208
    print *, title
  end subroutine
end module
program length_depends_on_itself
  use banners
  implicit none
  call show('north wind')
end program
