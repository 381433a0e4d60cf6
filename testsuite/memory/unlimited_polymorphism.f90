! A CLASS(*) object keeps any type, and the length of a string, through copies and reallocation.
program unlimited_polymorphism
  implicit none
  type :: first
    character(:), allocatable :: name
  end type
  type, extends(first) :: second
  end type
  type, extends(second) :: third
  end type
  type :: box
    class(*), allocatable :: item
  end type
  call run
  print '(a)', 'ok'
contains
  subroutine run
    class(*), allocatable :: one, many(:)
    class(*), pointer :: p(:)
    character(4), target :: words(3) = ['abcd', 'efgh', 'ijkl']
    type(box) :: boxes(2)
    one = 3
    if (described(one) /= 'integer 3') error stop 1
    one = 'long text'
    if (described(one) /= 'long text' .or. storage_size(one) /= 72) error stop 2
    one = 2 > 1
    if (described(one) /= 'true') error stop 3
    one = third('t')
    if (described(one) /= 'second t' .or. described(first('f')) /= 'first f') error stop 4
    if (described(1.0) /= 'other') error stop 5
    boxes = [box(one), box('short')]
    boxes = boxes(2:1:-1)
    if (described(boxes(1)%item) // described(boxes(2)%item) /= 'shortsecond t') error stop 6
    p => words(:)(2:3)
    if (described(p(3)) /= 'jk') error stop 7
    allocate (many, source=p)
    if (described(many(2)) /= 'fg') error stop 8
    deallocate (many)
    if (same_type_as(many, one) .or. .not. extends_type_of(one, many)) error stop 9
    allocate (character(5) :: many(0:1))
    select type (many)
    type is (character(*))
      many = 'x'
      if (len(many) /= 5 .or. lbound(many, 1) /= 0) error stop 10
    class default
      error stop 11
    end select
    call move_alloc(boxes(1)%item, one)
    if (described(one) /= 'short' .or. allocated(boxes(1)%item)) error stop 12
  end subroutine

  function described(x) result(text)
    class(*), intent(in) :: x
    character(:), allocatable :: text
    select type (x)
    class default
      text = 'other'
    class is (first)
      text = 'first ' // x%name
    class is (second)
      text = 'second ' // x%name
    type is (integer)
      text = 'integer ' // achar(iachar('0') + x)
    type is (logical)
      text = trim(merge('true ', 'false', x))
    type is (character(*))
      text = x
    end select
  end function
end program
