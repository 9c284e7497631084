(** * Congruences for products of powers, mod 2^n - 1

    The exponents are far too large for the powers to be computed. So a product is read as a
    syntax tree, which [check] evaluates mod 2^n - 1 on machine words. *)

From Coq Require Import ZArith Bool Lia Zpow_facts.
From Bignums Require Import BigN.
Open Scope Z_scope.

Inductive product :=
| Base (d : Z)
| Times (p q : product)
| Power (p : product) (e : positive).

Fixpoint value (p : product) : Z :=
  match p with
  | Base d => d
  | Times p q => value p * value q
  | Power p e => value p ^ Z.pos e
  end.

Fixpoint has_positive_bases (p : product) : bool :=
  match p with
  | Base d => 0 <? d
  | Times p q => has_positive_bases p && has_positive_bases q
  | Power p _ => has_positive_bases p
  end.

Lemma value_positive p : has_positive_bases p = true -> 0 < value p.
Proof.
  induction p as [d | p IHp q IHq | p IHp e]; cbn [value has_positive_bases]; intros H.
  - now apply Z.ltb_lt.
  - apply andb_prop in H as [Hp Hq]. apply Z.mul_pos_pos; auto.
  - apply Z.pow_pos_nonneg; [auto | lia].
Qed.

Section Residues.
  Variables n ones : bigN.
  Hypothesis ones_spec : BigN.to_Z ones = 2 ^ BigN.to_Z n - 1.

  Let stands_for (x : bigN) (z : Z) := BigN.to_Z x mod BigN.to_Z ones = z mod BigN.to_Z ones.

  (** As 2^n is 1, the high part of a number can be added to its low part. *)
  Definition fold (x : bigN) := BigN.add (BigN.land x ones) (BigN.shiftr x n).
  Definition times (x y : bigN) := fold (fold (BigN.mul x y)).

  Fixpoint power (x : bigN) (e : positive) : bigN :=
    match e with
    | xH => x
    | xO half => let y := power x half in times y y
    | xI half => let y := power x half in times x (times y y)
    end.

  Fixpoint residue (p : product) : bigN :=
    match p with
    | Base d => BigN.of_N (Z.to_N d)
    | Times p q => times (residue p) (residue q)
    | Power p e => power (residue p) e
    end.

  Lemma fold_spec x z : stands_for x z -> stands_for (fold x) z.
  Proof.
    unfold stands_for, fold. intros <-.
    pose proof (BigN.spec_pos n) as Hn.
    rewrite BigN.spec_add, BigN.spec_land, BigN.spec_shiftr, ones_spec.
    replace (2 ^ BigN.to_Z n - 1) with (Z.ones (BigN.to_Z n)) at 1 by now rewrite Z.ones_equiv.
    rewrite Z.land_ones, Z.shiftr_div_pow2 by assumption.
    rewrite <- (Z_mod_plus_full _ (BigN.to_Z x / 2 ^ BigN.to_Z n)). f_equal.
    pose proof (Z_div_mod_eq_full (BigN.to_Z x) (2 ^ BigN.to_Z n)). lia.
  Qed.

  Lemma times_spec x y a b : stands_for x a -> stands_for y b -> stands_for (times x y) (a * b).
  Proof.
    intros Hx Hy. apply fold_spec, fold_spec. unfold stands_for in *.
    now rewrite BigN.spec_mul, Zmult_mod, Hx, Hy, <- Zmult_mod.
  Qed.

  Lemma power_spec x a e : stands_for x a -> stands_for (power x e) (a ^ Z.pos e).
  Proof.
    intros Hx. induction e as [half IH | half IH |]; cbn [power].
    - rewrite Pos2Z.inj_xI, Z.add_1_r, Z.pow_succ_r, Z.pow_twice_r by lia.
      auto using times_spec.
    - rewrite Pos2Z.inj_xO, Z.pow_twice_r. auto using times_spec.
    - now rewrite Z.pow_1_r.
  Qed.

  Lemma residue_spec p : has_positive_bases p = true -> stands_for (residue p) (value p).
  Proof.
    induction p as [d | p IHp q IHq | p IHp e]; cbn [value residue has_positive_bases]; intros H.
    - apply Z.ltb_lt in H. unfold stands_for. now rewrite BigN.spec_of_N, Z2N.id by lia.
    - apply andb_prop in H as [Hp Hq]. auto using times_spec.
    - auto using power_spec.
  Qed.
End Residues.

Definition check (n : Z) (p : product) (target : Z) : bool :=
  let big z := BigN.of_N (Z.to_N z) in
  let N := 2 ^ n - 1 in
  (0 <? n) && has_positive_bases p &&
  (BigN.to_Z (residue (big n) (big N) p) mod N =? target mod N).

Theorem check_sound n p target :
  check n p target = true -> value p mod (2 ^ n - 1) = target mod (2 ^ n - 1).
Proof.
  unfold check. rewrite !andb_true_iff, Z.ltb_lt, Z.eqb_eq. intros [[Hn Hp] <-].
  pose proof (Z.pow_pos_nonneg 2 n) as Hpow.
  assert (big : forall z, 0 <= z -> BigN.to_Z (BigN.of_N (Z.to_N z)) = z)
    by (intros; now rewrite BigN.spec_of_N, Z2N.id).
  pose proof (residue_spec (BigN.of_N (Z.to_N n)) (BigN.of_N (Z.to_N (2 ^ n - 1)))) as H.
  cbv zeta in H. rewrite !big in H by lia. symmetry. now apply H.
Qed.

(** To compare a tree with a statement, the kernel must unfold [value], and never a power. *)
Strategy expand [value].

Ltac tree_of z :=
  lazymatch z with
  | ?p * ?q => let p := tree_of p in let q := tree_of q in uconstr:(Times p q)
  | ?p ^ Z.pos ?e => let p := tree_of p in uconstr:(Power p e)
  | _ => uconstr:(Base z)
  end.

(** The kernel runs the check, once, at [Qed]. *)
Ltac by_computation := vm_cast_no_check (eq_refl true).

Ltac congruence_holds :=
  lazymatch goal with
  | |- ?z mod (2 ^ ?n - 1) = ?target mod _ =>
      let p := tree_of z in refine (check_sound n p target _); by_computation
  end.
