(** * Targets that no product of quadratic bases reaches

    If m divides 2^n - 1, it is enough to find a set of residues mod m that holds 1, is closed
    under each base, and misses the target. *)

From Coq Require Import ZArith Bool Lia List MSetPositive.
Import ListNotations.
Open Scope Z_scope.

(** The product of 2^a + 1 over a list of a, which may repeat. *)
Fixpoint quadratics (l : list nat) : Z :=
  match l with
  | [] => 1
  | a :: rest => (2 ^ Z.of_nat a + 1) * quadratics rest
  end.

Definition below (m : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat m)).

Lemma in_below m x : 0 <= x < m -> In x (below m).
Proof. intros H. apply in_map_iff. exists (Z.to_nat x). rewrite in_seq. lia. Qed.

(** Whether a set of residues holds 1, and is closed under the factors. *)
Definition is_closed (m : Z) (factors : list Z) (set : Z -> bool) : bool :=
  set (1 mod m) &&
  forallb (fun x => if set x then forallb (fun b => set ((b * x) mod m)) factors else true) (below m).

Lemma closed_step m factors set b x :
  0 < m -> is_closed m factors set = true -> In (b mod m) factors ->
  set (x mod m) = true -> set ((b * x) mod m) = true.
Proof.
  unfold is_closed. rewrite andb_true_iff, forallb_forall. intros Hm [_ H] Hb Hx.
  specialize (H (x mod m) (in_below _ _ (Z.mod_pos_bound x m Hm))).
  rewrite Hx, forallb_forall in H. rewrite Zmult_mod. now apply H.
Qed.

(** A search for the least closed set. Nothing is proved of it: its result is checked. *)
Definition closure (m : Z) (factors : list Z) : Z -> bool :=
  let key x := Z.to_pos (x + 1) in
  let visit '(seen, todo) x :=
    if PositiveSet.mem (key x) seen then (seen, todo) else (PositiveSet.add (key x) seen, x :: todo) in
  let step '(seen, todo) :=
    match todo with
    | [] => (seen, todo)
    | x :: rest => fold_left visit (map (fun b => (b * x) mod m) factors) (seen, rest)
    end in
  let seen := fst (Z.iter m step (visit (PositiveSet.empty, []) (1 mod m))) in
  fun x => PositiveSet.mem (key x) seen.

Definition check_impossible (n m target : Z) : bool :=
  let powers := closure m [2 mod m] in
  let bases := map (fun x => (x + 1) mod m) (filter powers (below m)) in
  let reached := closure m bases in
  (0 <? m) && ((2 ^ n - 1) mod m =? 0) &&
  is_closed m [2 mod m] powers && is_closed m bases reached && negb (reached (target mod m)).

Theorem check_impossible_sound n m target :
  check_impossible n m target = true ->
  forall l, quadratics l mod (2 ^ n - 1) <> target mod (2 ^ n - 1).
Proof.
  unfold check_impossible.
  generalize (closure m [2 mod m]) as powers. intros powers.
  set (bases := map _ _). generalize (closure m bases) as reached. intros reached.
  rewrite !andb_true_iff, Z.ltb_lt, Z.eqb_eq, negb_true_iff.
  intros [[[[Hm Hdivides] Hpowers] Hreached] Hmissed] l.
  assert (all_powers : forall a, powers (2 ^ Z.of_nat a mod m) = true).
  { induction a as [| a IH]; [now apply andb_prop in Hpowers |].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. apply (closed_step m [2 mod m]); cbn [In]; auto. }
  assert (all_products : reached (quadratics l mod m) = true).
  { induction l as [| a l IH]; [now apply andb_prop in Hreached |].
    apply (closed_step m bases); auto. apply in_map_iff. exists (2 ^ Z.of_nat a mod m).
    rewrite Zplus_mod_idemp_l, filter_In. auto using in_below, Z.mod_pos_bound. }
  apply Z.mod_divide in Hdivides as [k Hk]; [| lia].
  assert (descend : forall x, (x mod (2 ^ n - 1)) mod m = x mod m).
  { intros x. rewrite (Z_div_mod_eq_full x (2 ^ n - 1)) at 2.
    rewrite <- (Z_mod_plus_full _ (k * (x / (2 ^ n - 1))) m). f_equal. rewrite Hk. lia. }
  intros Hequal. rewrite <- descend, Hequal, descend in all_products. congruence.
Qed.

Ltac impossible_by m :=
  lazymatch goal with
  | |- forall l, _ <> ?target mod (2 ^ ?n - 1) =>
      refine (check_impossible_sound n m target _); vm_cast_no_check (eq_refl true)
  end.
