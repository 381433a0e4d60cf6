! A deferred length follows each assignment, allocation and pointer assignment.
program deferred_lengths
  implicit none
  character(:), allocatable :: text, words(:), moved
  character(:), pointer :: view
  character(6), target :: fixed = 'abcdef'
  text = ''
  if (.not. allocated(text) .or. len(text) /= 0) stop 1
  text = 'ab'
  text = text//'-'//text
  text = text(2:4)
  if (text /= 'b-a' .or. len(text) /= 3) stop 2
  text(:) = 'longer'
  if (text /= 'lon') stop 3
  call extend(text)
  call move_alloc(text, moved)
  if (allocated(text) .or. len(moved) /= 4) stop 4
  allocate(character(len(moved) + 1) :: words(0:1))
  words(:) = moved
  if (len(words) /= 5 .or. words(1) /= 'lon!') stop 5
  words = ['ab', 'cd', 'ef']
  words = words(3:1:-2)//'x'
  if (len(words) /= 3 .or. any(words /= ['efx', 'abx'])) stop 6
  allocate(text, source=words(1)//words(2))
  if (len(text) /= 6) stop 7
  view => fixed(2:4)
  view = 'XYZW'
  if (len(view) /= 3 .or. fixed /= 'aXYZef') stop 8
  print '(a)', 'ok'
contains
  subroutine extend(it)
    character(:), allocatable, intent(inout) :: it
    it = it//'!'
  end subroutine
end
