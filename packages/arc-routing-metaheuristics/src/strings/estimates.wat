;; The inner loops of ruin and recreate, on four 32-bit times at once.
;;
;; The memory begins with the nodes of routes.ts, of 32 bytes each:
;;   0 next, 4 previous, 8 place A, 12 place B, 16 and 20 the times ahead by mode, 24 and 28 the times behind by mode.
;; Arguments, results and links give a node by its offset in words; locals hold nodes, places and rows in bytes.
(module
  (import "constants" "places" (global $places i32))
  ;; Addresses: the first node that is a depot, the arrays of estimates.ts, and a word for a second result.
  (import "constants" "depots" (global $depots i32))
  (import "constants" "service" (global $service i32))
  (import "constants" "outOf" (global $outOf i32))
  (import "constants" "into" (global $into i32))
  (import "constants" "found" (global $found i32))
  (memory (export "memory") 0)

  ;; The first node, from $from up to the $tail of its route, after which service $s makes the route last at most $limit.
  ;; That duration is left at $found. If there is none, the result is $tail.
  (func (export "nextPosition") (param $s i32) (param $from i32) (param $tail i32) (param $limit i32) (result i32)
    (local $node i32) (local $at i32) (local $before i32) (local $a i32) (local $b i32)
    (local $intoA i32) (local $intoB i32) (local $outOfA i32) (local $outOfB i32)
    (local $own v128) (local $bar v128) (local $times v128) (local $legs v128) (local $served v128) (local $total v128)
    (local.set $node (i32.shl (local.get $s) (i32.const 5)))
    (local.set $a (i32.shl (i32.load offset=8 (local.get $node)) (i32.const 2)))
    (local.set $b (i32.shl (i32.load offset=12 (local.get $node)) (i32.const 2)))
    (local.set $intoA (i32.add (global.get $into) (i32.mul (local.get $a) (global.get $places))))
    (local.set $intoB (i32.add (global.get $into) (i32.mul (local.get $b) (global.get $places))))
    (local.set $outOfA (i32.add (global.get $outOf) (i32.mul (local.get $a) (global.get $places))))
    (local.set $outOfB (i32.add (global.get $outOf) (i32.mul (local.get $b) (global.get $places))))
    (local.set $own (v128.load64_zero (i32.add (global.get $service) (i32.shl (local.get $s) (i32.const 3)))))
    (local.set $bar (i32x4.splat (local.get $limit)))
    ;; Nothing stands before the first node. This keeps it out of the rare branch.
    (local.set $served (v128.const i32x4 0x40000001 0x40000001 0 0))
    (local.set $at (local.get $from))
    (loop $nodes
      (local.set $node (i32.shl (local.get $at) (i32.const 2)))
      (local.set $a (i32.shl (i32.load offset=8 (local.get $node)) (i32.const 2)))
      (local.set $b (i32.shl (i32.load offset=12 (local.get $node)) (i32.const 2)))
      (local.set $times (v128.load offset=16 (local.get $node)))
      ;; From the depot through this node to A and to B of the service; from its B and its A through this node to the depot.
      (local.set $legs
        (i32x4.min_s
          (i32x4.add
            ;; Ahead in mode 0, which ends at B, and behind in mode 1, which starts there.
            (i8x16.shuffle 0 1 2 3 0 1 2 3 12 13 14 15 12 13 14 15 (local.get $times) (local.get $times))
            (v128.load32_lane 3 (i32.add (local.get $outOfA) (local.get $b))
            (v128.load32_lane 2 (i32.add (local.get $outOfB) (local.get $b))
            (v128.load32_lane 1 (i32.add (local.get $intoB) (local.get $b))
            (v128.load32_zero (i32.add (local.get $intoA) (local.get $b)))))))
          (i32x4.add
            (i8x16.shuffle 4 5 6 7 4 5 6 7 8 9 10 11 8 9 10 11 (local.get $times) (local.get $times))
            (v128.load32_lane 3 (i32.add (local.get $outOfA) (local.get $a))
            (v128.load32_lane 2 (i32.add (local.get $outOfB) (local.get $a))
            (v128.load32_lane 1 (i32.add (local.get $intoB) (local.get $a))
            (v128.load32_zero (i32.add (local.get $intoA) (local.get $a)))))))))
      ;; The first two lanes: the route with the service before this node, in either mode.
      (local.set $total
        (i32x4.add
          (local.get $served)
          (i8x16.shuffle 8 9 10 11 12 13 14 15 8 9 10 11 12 13 14 15 (local.get $legs) (local.get $legs))))
      (if (i64.ne (i64x2.extract_lane 0 (i32x4.gt_s (local.get $total) (local.get $bar))) (i64.const -1))
        (then
          (v128.store32_lane 0
            (global.get $found)
            (i32x4.min_s (local.get $total) (i64x2.shr_u (local.get $total) (i32.const 32))))
          (if (i32.ne (local.get $at) (local.get $from)) (then (return (local.get $before))))))
      (local.set $served (i32x4.add (local.get $legs) (local.get $own)))
      (local.set $before (local.get $at))
      (local.set $at (i32.load (local.get $node)))
      (br_if $nodes (i32.ne (local.get $before) (local.get $tail))))
    (local.get $tail))

  ;; Recomputes the times ahead of all nodes after $start. The tail's are the duration of the route.
  (func (export "estimateFrom") (param $start i32)
    (local $node i32) (local $a i32) (local $b i32) (local $intoA i32) (local $intoB i32)
    (local $nextA i32) (local $nextB i32) (local $times v128)
    (local.set $node (i32.shl (local.get $start) (i32.const 2)))
    (local.set $a (i32.shl (i32.load offset=8 (local.get $node)) (i32.const 2)))
    (local.set $b (i32.shl (i32.load offset=12 (local.get $node)) (i32.const 2)))
    (local.set $times (v128.load64_zero offset=16 (local.get $node)))
    (loop $nodes
      (local.set $node (i32.shl (i32.load offset=0 (local.get $node)) (i32.const 2)))
      (local.set $nextA (i32.shl (i32.load offset=8 (local.get $node)) (i32.const 2)))
      (local.set $nextB (i32.shl (i32.load offset=12 (local.get $node)) (i32.const 2)))
      (local.set $intoA (i32.add (global.get $into) (i32.mul (local.get $nextA) (global.get $places))))
      (local.set $intoB (i32.add (global.get $into) (i32.mul (local.get $nextB) (global.get $places))))
      ;; To the node's A and B after mode 0, then after mode 1.
      (local.set $times
        (i32x4.add
          (i8x16.shuffle 0 1 2 3 0 1 2 3 4 5 6 7 4 5 6 7 (local.get $times) (local.get $times))
          (v128.load32_lane 3 (i32.add (local.get $intoB) (local.get $a))
          (v128.load32_lane 2 (i32.add (local.get $intoA) (local.get $a))
          (v128.load32_lane 1 (i32.add (local.get $intoB) (local.get $b))
          (v128.load32_zero (i32.add (local.get $intoA) (local.get $b))))))))
      (local.set $times
        (i32x4.add
          (v128.load64_zero (i32.add (global.get $service) (i32.shr_u (local.get $node) (i32.const 2))))
          (i32x4.min_s
            (local.get $times)
            (i8x16.shuffle 8 9 10 11 12 13 14 15 8 9 10 11 12 13 14 15 (local.get $times) (local.get $times)))))
      (v128.store64_lane offset=16 0 (local.get $node) (local.get $times))
      (local.set $a (local.get $nextA))
      (local.set $b (local.get $nextB))
      (br_if $nodes (i32.lt_u (local.get $node) (global.get $depots)))))

  ;; Recomputes the times behind all nodes before $end.
  (func (export "estimateUpTo") (param $end i32)
    (local $node i32) (local $a i32) (local $b i32) (local $outOfA i32) (local $outOfB i32)
    (local $previousA i32) (local $previousB i32) (local $times v128)
    (local.set $node (i32.shl (local.get $end) (i32.const 2)))
    (local.set $a (i32.shl (i32.load offset=8 (local.get $node)) (i32.const 2)))
    (local.set $b (i32.shl (i32.load offset=12 (local.get $node)) (i32.const 2)))
    (local.set $times (v128.load64_zero offset=24 (local.get $node)))
    (loop $nodes
      (local.set $node (i32.shl (i32.load offset=4 (local.get $node)) (i32.const 2)))
      (local.set $previousA (i32.shl (i32.load offset=8 (local.get $node)) (i32.const 2)))
      (local.set $previousB (i32.shl (i32.load offset=12 (local.get $node)) (i32.const 2)))
      (local.set $outOfA (i32.add (global.get $outOf) (i32.mul (local.get $previousA) (global.get $places))))
      (local.set $outOfB (i32.add (global.get $outOf) (i32.mul (local.get $previousB) (global.get $places))))
      ;; From the node's B and A on to mode 0, then on to mode 1.
      (local.set $times
        (i32x4.add
          (i8x16.shuffle 0 1 2 3 0 1 2 3 4 5 6 7 4 5 6 7 (local.get $times) (local.get $times))
          (v128.load32_lane 3 (i32.add (local.get $outOfA) (local.get $b))
          (v128.load32_lane 2 (i32.add (local.get $outOfB) (local.get $b))
          (v128.load32_lane 1 (i32.add (local.get $outOfA) (local.get $a))
          (v128.load32_zero (i32.add (local.get $outOfB) (local.get $a))))))))
      (local.set $times
        (i32x4.add
          (v128.load64_zero (i32.add (global.get $service) (i32.shr_u (local.get $node) (i32.const 2))))
          (i32x4.min_s
            (local.get $times)
            (i8x16.shuffle 8 9 10 11 12 13 14 15 8 9 10 11 12 13 14 15 (local.get $times) (local.get $times)))))
      (v128.store64_lane offset=24 0 (local.get $node) (local.get $times))
      (local.set $a (local.get $previousA))
      (local.set $b (local.get $previousB))
      (br_if $nodes (i32.lt_u (local.get $node) (global.get $depots))))))
