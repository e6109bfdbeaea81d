;; The loops of the backward pass, over four bands of the day at once. All arguments but a price are addresses.
;;
;; The memory begins with five rows, of `$rowBytes` each: the least of one state's values in the windows of one to four bands
;; that begin at each band, and then in those that run to the end of the day. Each row ends with four infinite values.
(module
  (import "constants" "rowBytes" (global $rowBytes i32))
  (memory (export "memory") 0)

  ;; Makes infinite those of a state's values that its rival meets or beats.
  (func (export "beat") (param $values i32) (param $rival i32)
    (local $end i32) (local $own v128)
    (local.set $end (i32.add (local.get $values) (i32.sub (global.get $rowBytes) (i32.const 16))))
    (loop $bands
      (local.set $own (v128.load (local.get $values)))
      (v128.store (local.get $values)
        (v128.bitselect
          (v128.const f32x4 inf inf inf inf)
          (local.get $own)
          (f32x4.le (v128.load (local.get $rival)) (local.get $own))))
      (local.set $rival (i32.add (local.get $rival) (i32.const 16)))
      (br_if $bands (i32.lt_u (local.tee $values (i32.add (local.get $values) (i32.const 16))) (local.get $end)))))

  ;; Fills the five rows from a state's values.
  (func (export "fillWindows") (param $values i32)
    (local $at i32) (local $row i32) (local $least v128) (local $later v128)
    (local.set $at (i32.sub (global.get $rowBytes) (i32.const 16)))
    (memory.copy (i32.const 0) (local.get $values) (local.get $at))
    (loop $bands
      (local.set $at (i32.sub (local.get $at) (i32.const 16)))
      (local.set $least (f32x4.pmin (v128.load (local.get $at)) (v128.load offset=4 (local.get $at))))
      (v128.store (local.tee $row (i32.add (local.get $at) (global.get $rowBytes))) (local.get $least))
      (local.set $least (f32x4.pmin (local.get $least) (v128.load offset=8 (local.get $at))))
      (v128.store (local.tee $row (i32.add (local.get $row) (global.get $rowBytes))) (local.get $least))
      (local.set $least (f32x4.pmin (local.get $least) (v128.load offset=12 (local.get $at))))
      (v128.store (local.tee $row (i32.add (local.get $row) (global.get $rowBytes))) (local.get $least))
      (local.set $later (v128.load offset=16 (local.tee $row (i32.add (local.get $row) (global.get $rowBytes)))))
      (v128.store (local.get $row) (f32x4.pmin (local.get $least) (local.get $later)))
      (br_if $bands (local.get $at))))

  ;; Lowers the values from $values up to $end to those of going over an arc: its least durations and its price, plus the least
  ;; in the window in which it ends. $window has the windows' addresses, in 16 bits each.
  (func (export "relax") (param $values i32) (param $end i32) (param $least i32) (param $window i32) (param $price f32)
    (local $prices v128)
    (local.set $prices (f32x4.splat (local.get $price)))
    (loop $bands
      (v128.store (local.get $values)
        (f32x4.pmin
          (v128.load (local.get $values))
          (f32x4.add
            (f32x4.add (v128.load (local.get $least)) (local.get $prices))
            (v128.load32_lane 3 (i32.load16_u offset=6 (local.get $window))
              (v128.load32_lane 2 (i32.load16_u offset=4 (local.get $window))
                (v128.load32_lane 1 (i32.load16_u offset=2 (local.get $window))
                  (v128.load32_zero (i32.load16_u (local.get $window)))))))))
      (local.set $least (i32.add (local.get $least) (i32.const 16)))
      (local.set $window (i32.add (local.get $window) (i32.const 8)))
      (br_if $bands (i32.lt_u (local.tee $values (i32.add (local.get $values) (i32.const 16))) (local.get $end))))))
