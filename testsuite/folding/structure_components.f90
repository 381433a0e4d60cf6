! Components of nested constant structures fold through subscripts, sections and substrings.
! std: f2018
program p
  implicit none
  type stage
    integer :: km
    character(len=4) :: town
  end type
  type route
    type(stage) :: legs(2)
  end type
  integer :: i
  type(route), parameter :: all_routes(0:2) = [(route([stage(i, 'from'), stage(10 * i, 'to' // achar(48 + i))]), i = 1, 3)]
  type(stage), parameter :: picked = all_routes(1)%legs(2)
  integer, parameter :: far(3) = all_routes(2:0:-1)%legs(2)%km, total = sum(all_routes(2)%legs%km)
  character(len=*), parameter :: code = all_routes(0)%legs(2)%town(2:3)
  if (picked%km /= 20 .or. picked%town /= 'to2') stop 1
  if (any(far /= [30, 20, 10]) .or. total /= 33) stop 2
  if (code /= 'o1' .or. len(code) /= 2) stop 3
  print '(a)', 'ok'
end program
