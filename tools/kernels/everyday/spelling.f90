! Edit distances between words: INTEGER tables, single characters, and a function that returns a string.
module words
  implicit none
contains
  pure function lower_case(word) result(lower)
    character(*), intent(in) :: word
    character(len(word)) :: lower
    integer :: i
    lower = word
    do i = 1, len(word)
      if (word(i:i) >= 'A' .and. word(i:i) <= 'Z') lower(i:i) = achar(iachar(word(i:i)) + 32)
    end do
  end function

  pure integer function distance(one, other)
    character(*), intent(in) :: one, other
    integer :: above(0:len(other)), row(0:len(other))
    integer :: i, j
    row = [(j, j = 0, len(other))]
    do i = 1, len(one)
      above = row
      row(0) = i
      do j = 1, len(other)
        row(j) = min(above(j) + 1, row(j-1) + 1, above(j-1) + merge(0, 1, one(i:i) == other(j:j)))
      end do
    end do
    distance = row(len(other))
  end function
end module

program spelling
  use words
  implicit none
  character(16), allocatable :: list(:)
  integer :: i, j, total
  allocate(list(900 + command_argument_count()))
  list = ''
  do i = 1, size(list)
    do j = 1, 4 + mod(i, 9)
      list(i)(j:j) = achar(merge(65, 97, j == 1) + mod(i*j + i/7, 26))
    end do
  end do
  total = 0
  do i = 1, size(list)
    do j = 1, size(list)
      total = total + distance(lower_case(trim(list(i))), lower_case(trim(list(j))))
    end do
  end do
  print '(i0)', total
end program
