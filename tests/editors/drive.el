;;; drive.el --- Does in Emacs what a user would  -*- lexical-binding: t -*-

;; It writes what it saw to $SEEN.  See test_editors.py.

(require 'cl-lib)
(require 'json)

(defun drive-await (what condition)
  "Let Emacs work until CONDITION gives something, and return that.  WHAT names it."
  (cl-loop repeat 1200
           do (accept-process-output nil 0.05)
           thereis (funcall condition)
           finally (error "No %s" what)))

(defun drive-diagnostics ()
  "The messages that Flymake shows."
  (flymake-start)
  (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))

(defun drive-hints ()
  "The hints that stand in the buffer, in order."
  (cl-loop for overlay in (sort (overlays-in (point-min) (point-max))
                                (lambda (a b) (< (overlay-start a) (overlay-start b))))
           when (overlay-get overlay 'eglot--inlay-hint)
           collect (substring-no-properties (or (overlay-get overlay 'before-string)
                                                (overlay-get overlay 'after-string)))))

;; In batch mode there is no command loop, whose hook is what starts Eglot.
(find-file (getenv "FILE"))
(run-hooks 'post-command-hook)

(let ((diagnostics (drive-await "diagnostics" #'drive-diagnostics))
      hints hover)
  ;; Eglot asks for hints when text is displayed, which in batch mode it never is.
  (when (bound-and-true-p eglot-inlay-hints-mode)
    (jit-lock-fontify-now)
    (setq hints (drive-await "hints" #'drive-hints)))

  (search-forward (getenv "PLACE"))
  (goto-char (match-beginning 0))
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (drive-await "hover" (lambda () hover))

  (cl-letf (((symbol-function 'completing-read) (lambda (_ choices &rest _) (caar choices)))
            (last-nonmenu-event ?x))
    (call-interactively #'eglot-code-actions))
  (eglot--signal-textDocument/didChange)
  (drive-await "fix" (lambda () (< (length (drive-diagnostics)) (length diagnostics))))

  (let ((seen `((diagnostics . ,diagnostics) (hints . ,hints) (hover . ,hover)
                (text . ,(buffer-string))))
        (coding-system-for-write 'utf-8))
    (write-region (json-encode seen) nil (getenv "SEEN"))))
