! SELECTED_INT_KIND and SELECTED_REAL_KIND take arguments of any kind that only the running program knows.
integer(16) :: zero
zero = command_argument_count()
if (any([(selected_int_kind(zero + i), i = 2, 5)] /= [1, 2, 2, 4]) .or. selected_int_kind(zero + 38) /= 16) stop 1
if (selected_int_kind(zero + 39) /= -1 .or. selected_int_kind(zero + 2_16**64) /= -1) stop 2
if (selected_real_kind(zero + 6, 37) /= 4 .or. selected_real_kind(zero + 7) /= 8) stop 3
if (selected_real_kind(r=zero + 38) /= 8 .or. selected_real_kind(zero + 33, 4931) /= 16) stop 4
if (selected_real_kind(zero + 2_16**64) /= -1 .or. selected_real_kind(1, zero + 4932) /= -2) stop 5
if (selected_real_kind(zero + 34, 4932) /= -3) stop 6
print '(a)', 'ok'
end
