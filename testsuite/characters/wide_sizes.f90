! LEN counts the characters of kind 4, and STORAGE_SIZE and SIZEOF their bytes, also where the length is not constant.
! options: --check=all
program p
  implicit none
  character(:, 4), allocatable :: grown, many(:)
  integer :: code = 8364
  grown = 4_'ab' // char(code, 4)
  many = [grown, grown]
  if (len(grown) /= 3 .or. len(many) /= 3 .or. len(grown // grown) /= 6) stop 1
  if (storage_size(grown) /= 96 .or. storage_size(many) /= 96) stop 2
  if (storage_size(trim(grown) // 4_'c') /= 128) stop 3
  if (sizeof(grown) /= 12 .or. sizeof(many) /= 24) stop 4
  call assumed(grown)
  print '(a)', 'ok'
contains
  subroutine assumed(text)
    character(*, 4) :: text
    character(len(text) + 1, 4) :: pair(2)
    if (len(text) /= 3 .or. sizeof(text) /= 12 .or. sizeof(pair) /= 32) stop 5
  end subroutine
end program
